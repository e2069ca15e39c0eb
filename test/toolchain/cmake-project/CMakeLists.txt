cmake_minimum_required(VERSION 3.20)
project(features C)
find_package(gengen REQUIRED)
set(CMAKE_INCLUDE_CURRENT_DIR ON)
add_subdirectory(library)
add_subdirectory(program)
# For a target of another folder.
gengen_target(app TEMPLATES templates)
