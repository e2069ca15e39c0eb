# gengen for CMake:
#
#   find_package(gengen REQUIRED)
#   gengen_target(app [HEADER_ONLY] [TEMPLATES folder...] [FLAGS flag...])
#
# Each C source of the target is replaced by a wrapper that `gengen wrap` writes. The wrappers are known now, and one
# changes whenever the generated code behind it does, so the build tool needs to know no other generated file.

if(CMAKE_VERSION VERSION_LESS 3.20)
  set(gengen_FOUND FALSE)
  set(gengen_NOT_FOUND_MESSAGE "gengen needs CMake 3.20 or later")
  return()
endif()

find_program(GENGEN_NODE NAMES node nodejs DOC "The Node.js that runs gengen")
if(NOT GENGEN_NODE)
  set(gengen_FOUND FALSE)
  set(gengen_NOT_FOUND_MESSAGE "gengen needs Node.js: put node on the PATH, or set GENGEN_NODE")
  return()
endif()

cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

function(gengen_target target)
  cmake_parse_arguments(PARSE_ARGV 1 given "HEADER_ONLY" "" "TEMPLATES;FLAGS")
  if(NOT TARGET "${target}")
    message(FATAL_ERROR "gengen_target: there is no target '${target}'. Call this after add_executable or add_library.")
  endif()
  if(given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "gengen_target: '${given_UNPARSED_ARGUMENTS}' is not HEADER_ONLY, TEMPLATES or FLAGS.")
  endif()

  if(given_HEADER_ONLY)
    list(APPEND given_FLAGS --header-only)
  endif()
  foreach(folder IN LISTS given_TEMPLATES)
    cmake_path(ABSOLUTE_PATH folder NORMALIZE)
    list(APPEND given_FLAGS --templates "${folder}")
  endforeach()
  get_property(is_known TARGET ${target} PROPERTY GENGEN_FLAGS SET)
  set_property(TARGET ${target} APPEND PROPERTY GENGEN_FLAGS --quiet ${given_FLAGS})
  if(NOT is_known)
    # At the end of this folder, so that sources which are added after the call count too.
    cmake_language(EVAL CODE "cmake_language(DEFER CALL _gengen_attach [[${target}]])")
  endif()
endfunction()

# Gives the absolute path of an entry of a target's SOURCES, by CMake's own rule.
function(_gengen_locate target entry result)
  get_target_property(source_dir ${target} SOURCE_DIR)
  get_target_property(binary_dir ${target} BINARY_DIR)
  cmake_path(ABSOLUTE_PATH entry BASE_DIRECTORY "${source_dir}" NORMALIZE OUTPUT_VARIABLE path)
  if(NOT EXISTS "${path}")
    cmake_path(ABSOLUTE_PATH entry BASE_DIRECTORY "${binary_dir}" NORMALIZE OUTPUT_VARIABLE path)
  endif()
  set(${result} "${path}" PARENT_SCOPE)
endfunction()

# Gives the wrapper of a source, which takes over the source's own compiler settings.
function(_gengen_declare_wrapper target source folder result)
  get_target_property(source_dir ${target} SOURCE_DIR)
  file(RELATIVE_PATH name "${source_dir}" "${source}")
  string(REGEX REPLACE "\\.\\./|:/" "__/" name "${name}")
  set(wrapper "${folder}/sources/${name}")
  foreach(property COMPILE_DEFINITIONS COMPILE_FLAGS COMPILE_OPTIONS INCLUDE_DIRECTORIES OBJECT_DEPENDS
                   SKIP_PRECOMPILE_HEADERS SKIP_UNITY_BUILD_INCLUSION)
    get_property(value SOURCE "${source}" TARGET_DIRECTORY ${target} PROPERTY ${property})
    if(NOT "${value}" STREQUAL "")
      set_property(SOURCE "${wrapper}" TARGET_DIRECTORY ${target} PROPERTY ${property} "${value}")
    endif()
  endforeach()
  set(${result} "${wrapper}" PARENT_SCOPE)
endfunction()

# Gives the -I flags of the target, of all that it links and of its sources, less the compiler's own folders.
function(_gengen_include_flags target sources result)
  set(folders "$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>")
  if(CMAKE_INCLUDE_CURRENT_DIR)
    get_target_property(binary_dir ${target} BINARY_DIR)
    get_target_property(source_dir ${target} SOURCE_DIR)
    list(PREPEND folders "${binary_dir}" "${source_dir}")
  endif()
  foreach(source IN LISTS sources)
    get_property(own SOURCE "${source}" TARGET_DIRECTORY ${target} PROPERTY INCLUDE_DIRECTORIES)
    list(APPEND folders ${own})
  endforeach()
  separate_arguments(options NATIVE_COMMAND "${CMAKE_C_FLAGS}")
  list(FILTER options INCLUDE REGEX "^-I.")
  set(flags "-I$<JOIN:${folders},;-I>;${options};$<TARGET_PROPERTY:${target},COMPILE_OPTIONS>")
  set(flags "$<REMOVE_DUPLICATES:$<FILTER:${flags},INCLUDE,^-I.>>")
  foreach(system_folder IN LISTS CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES)
    string(REGEX REPLACE "[^A-Za-z0-9/_-]" "." pattern "${system_folder}")
    set(flags "$<FILTER:${flags},EXCLUDE,^-I${pattern}/?$>")
  endforeach()
  set(${result} "$<JOIN:${flags},\n>" PARENT_SCOPE)
endfunction()

function(_gengen_attach target)
  get_target_property(binary_dir ${target} BINARY_DIR)
  set(folder "${binary_dir}/${target}.gengen")
  set(depfile "${folder}/inputs.d")
  set(scanned "")
  set(wrappers "")
  set(new_entries "")

  get_property(entries TARGET ${target} PROPERTY SOURCES)
  foreach(entry IN LISTS entries)
    set(condition 1)
    set(name "${entry}")
    if(entry MATCHES "^\\$<(\\$<.*>):([^<>]+)>$")
      set(condition "${CMAKE_MATCH_1}")
      set(name "${CMAKE_MATCH_2}")
    endif()
    if(name MATCHES "^[^<>]+\\.[ch]$")
      _gengen_locate(${target} "${name}" path)
      get_property(is_not_compiled SOURCE "${path}" TARGET_DIRECTORY ${target} PROPERTY HEADER_FILE_ONLY)
      get_property(language SOURCE "${path}" TARGET_DIRECTORY ${target} PROPERTY LANGUAGE)
      if(name MATCHES "\\.h$")
        list(APPEND scanned "${path}")
      elseif(NOT is_not_compiled AND language MATCHES "^C?$")
        _gengen_declare_wrapper(${target} "${path}" "${folder}" wrapper)
        list(APPEND scanned "${path}")
        list(APPEND wrappers "${wrapper}")
        set(entry "$<${condition}:${wrapper}>")
      endif()
    endif()
    list(APPEND new_entries "${entry}")
  endforeach()
  if(NOT wrappers)
    message(FATAL_ERROR "gengen_target: the target '${target}' has no C sources.")
  endif()
  list(REMOVE_DUPLICATES scanned)
  list(REMOVE_DUPLICATES wrappers)
  list(APPEND wrappers "${folder}/gengen.c")

  # Messages and debuggers name a source by its path from where the scan ran, so run it where the compiler does.
  set(compiler_folder "${binary_dir}")
  if(CMAKE_GENERATOR MATCHES "Ninja")
    set(compiler_folder "${CMAKE_BINARY_DIR}")
  endif()
  # A custom command belongs to the folder that declares it.
  set(owner ${target})
  if(NOT binary_dir STREQUAL CMAKE_CURRENT_BINARY_DIR)
    set(owner ${target}_gengen)
  endif()
  set(forget_inputs "")
  set(configured "")
  if(CMAKE_GENERATOR MATCHES "Makefiles")
    # These generators forget the depfile when they configure, and read it again only after the scan's turn.
    set(configured "${folder}/configured")
    file(WRITE "${configured}" "")
    # They also add each depfile to all earlier ones, so a deleted header would start a scan in every build.
    set(forget_inputs COMMAND "${CMAKE_COMMAND}" -E rm -f
        "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${owner}.dir/compiler_depend.internal")
  endif()
  cmake_path(SET cli NORMALIZE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../../dist/cli.js")
  get_property(flags TARGET ${target} PROPERTY GENGEN_FLAGS)
  _gengen_include_flags(${target} "${scanned}" include_flags)
  # In a file they can be of any length, and can depend on the language, which a command cannot.
  set(arguments "${folder}/arguments-$<CONFIG>.txt")
  string(JOIN "\n" lines ${scanned} ${flags} --out "${folder}/out" --depfile "${depfile}")
  string(JOIN "\n" last_lines -- ${wrappers})
  file(GENERATE OUTPUT "${arguments}" CONTENT "${lines}\n${include_flags}\n${last_lines}\n"
       CONDITION "$<COMPILE_LANGUAGE:C>" TARGET ${target})
  add_custom_command(
    OUTPUT "${depfile}"
    BYPRODUCTS ${wrappers}
    COMMAND "${GENGEN_NODE}" "${cli}" wrap "@${arguments}"
    ${forget_inputs}
    DEPENDS ${scanned} ${configured} "${arguments}" "${cli}"
    DEPFILE "${depfile}"
    WORKING_DIRECTORY "${compiler_folder}"
    COMMENT "Scanning ${target} with gengen"
    VERBATIM)

  set_property(TARGET ${target} PROPERTY SOURCES ${new_entries} "${folder}/gengen.c")
  set_property(SOURCE ${wrappers} TARGET_DIRECTORY ${target} PROPERTY GENERATED TRUE)
  if(owner STREQUAL "${target}")
    target_sources(${target} PRIVATE "${depfile}")
  else()
    add_custom_target(${owner} DEPENDS "${depfile}")
    get_property(earlier TARGET ${target} PROPERTY MANUALLY_ADDED_DEPENDENCIES)
    if(earlier)
      add_dependencies(${owner} ${earlier})
    endif()
    add_dependencies(${target} ${owner})
  endif()
endfunction()

cmake_policy(POP)
