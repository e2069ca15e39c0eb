# gengen for CMake:
#
#   find_package(gengen REQUIRED)
#   gengen_target(app [HEADER_ONLY] [TEMPLATES folder...] [FLAGS flag...])
#
# It makes `gengen cc` the target's compiler launcher, in front of any that is set.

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
  if(NOT CMAKE_GENERATOR MATCHES "Ninja|Make")
    message(FATAL_ERROR "gengen_target: '${CMAKE_GENERATOR}' runs no compiler launcher. Use Ninja or Makefiles.")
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
    # Last of all, so that sources and launchers which are set after the call count too.
    cmake_language(EVAL CODE
      "cmake_language(DEFER DIRECTORY [[${CMAKE_SOURCE_DIR}]] CALL _gengen_attach [[${target}]])")
  endif()
endfunction()

# Gives the absolute paths that the target's listed C files may have. gengen passes over those that do not exist.
function(_gengen_listed_files target result)
  get_target_property(source_dir ${target} SOURCE_DIR)
  get_target_property(binary_dir ${target} BINARY_DIR)
  get_property(entries TARGET ${target} PROPERTY SOURCES)
  set(paths "")
  foreach(entry IN LISTS entries)
    string(REGEX REPLACE "^\\$<.*:|>+$" "" name "${entry}")
    if(name MATCHES "\\.[ch]$")
      cmake_path(ABSOLUTE_PATH name BASE_DIRECTORY "${source_dir}" NORMALIZE OUTPUT_VARIABLE path)
      if(NOT EXISTS "${path}")
        cmake_path(ABSOLUTE_PATH name BASE_DIRECTORY "${binary_dir}" NORMALIZE OUTPUT_VARIABLE path)
      endif()
      list(APPEND paths "${path}")
    endif()
  endforeach()
  set(${result} "${paths}" PARENT_SCOPE)
endfunction()

function(_gengen_write_lines file)
  list(JOIN ARGN "\n" lines)
  file(CONFIGURE OUTPUT "${file}" CONTENT "@lines@\n" @ONLY)
endfunction()

function(_gengen_attach target)
  get_target_property(binary_dir ${target} BINARY_DIR)
  set(folder "${binary_dir}/${target}.gengen")
  get_property(flags TARGET ${target} PROPERTY GENGEN_FLAGS)
  _gengen_listed_files(${target} files)
  # Objects depend on the options, but not on the list, so that a new source recompiles no other.
  _gengen_write_lines("${folder}/options.txt" ${flags} --out "${folder}/out")
  _gengen_write_lines("${folder}/files.txt" ${files})

  cmake_path(SET cli NORMALIZE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../../dist/cli.js")
  foreach(language C CXX)
    get_property(launcher TARGET ${target} PROPERTY ${language}_COMPILER_LAUNCHER)
    set_property(TARGET ${target} PROPERTY ${language}_COMPILER_LAUNCHER
      "${GENGEN_NODE}" "${cli}" cc "--gengen-target=${folder}" ${launcher})
  endforeach()
endfunction()

cmake_policy(POP)
