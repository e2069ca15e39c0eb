add_executable(app main.c)
set_source_files_properties(main.c PROPERTIES COMPILE_DEFINITIONS OWN_SETTING=3)
target_link_libraries(app PRIVATE parts)
target_compile_options(app PRIVATE -I${CMAKE_CURRENT_SOURCE_DIR}/by-flag $<$<COMPILE_LANGUAGE:CXX>:-fno-rtti>)
