cmake_minimum_required(VERSION 3.20)
project(median C)
find_package(gengen REQUIRED)

add_library(stats stats/stats.c)
target_include_directories(stats PUBLIC stats/include)
gengen_target(stats)

add_executable(app src/main.c)
target_link_libraries(app PRIVATE stats)
gengen_target(app)
