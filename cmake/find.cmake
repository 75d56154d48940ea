# Finds a library of the system. A static archive is preferred, because each shared library slows start-up.

# Defines the target Quintet::NAME for libLIBRARY and HEADER, which Debian has in PACKAGE. Embedders need it too,
# unless it is PROGRAM_ONLY.
function(quintet_find name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "LGPL;PROGRAM_ONLY" "LIBRARY;HEADER;PACKAGE" "")
  if(TARGET Quintet::${name})
    return()
  endif()
  set(kind STATIC)
  set(names lib${arg_LIBRARY}.a ${arg_LIBRARY})
  if(arg_LGPL AND QUINTET_SHARED_LGPL)
    set(kind SHARED)
    set(names ${arg_LIBRARY})
  endif()
  find_library(QUINTET_${name}_${kind} NAMES ${names})
  find_path(QUINTET_${name}_INCLUDE ${arg_HEADER})
  if(NOT QUINTET_${name}_${kind} OR NOT QUINTET_${name}_INCLUDE)
    message(FATAL_ERROR "Quintet needs lib${arg_LIBRARY}. On Debian, install ${arg_PACKAGE}.")
  endif()
  add_library(Quintet::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(Quintet::${name} PROPERTIES
    IMPORTED_LOCATION ${QUINTET_${name}_${kind}}
    INTERFACE_INCLUDE_DIRECTORIES ${QUINTET_${name}_INCLUDE})
  if(arg_PROGRAM_ONLY)
    return()
  endif()

  # Kept for the installed package, which must find the same libraries again.
  list(JOIN ARGV " " arguments)
  set_property(GLOBAL APPEND_STRING PROPERTY QUINTET_FIND_CALLS "quintet_find(${arguments})\n")
  set_property(GLOBAL APPEND PROPERTY QUINTET_FOUND_TARGETS Quintet::${name})
  set_property(GLOBAL APPEND PROPERTY QUINTET_FOUND_PACKAGES ${arg_PACKAGE})
endfunction()
