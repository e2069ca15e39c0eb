add_executable(app main.c)
set_source_files_properties(main.c PROPERTIES COMPILE_DEFINITIONS OWN_SETTING=3)
target_link_libraries(app PRIVATE parts)
