add_library(parts SHARED)
gengen_target(parts HEADER_ONLY)
add_custom_command(OUTPUT made.c DEPENDS made.c.in
  COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/made.c.in made.c)
target_sources(parts PRIVATE made.c $<$<BOOL:ON>:chosen.c> $<$<BOOL:OFF>:unchosen.c>)
target_include_directories(parts PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> /usr/include)
