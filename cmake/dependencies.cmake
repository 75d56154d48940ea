# Finds the libraries, all from the system. Static archives are preferred, because each shared library slows start-up.

# Defines the target Quintet::NAME for libLIBRARY and HEADER, which Debian has in PACKAGE.
function(quintet_find name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "LGPL" "LIBRARY;HEADER;PACKAGE" "")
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
    message(FATAL_ERROR "Quintet needs lib${arg_LIBRARY}. On Debian install ${arg_PACKAGE}, or run `make`, which does.")
  endif()
  add_library(Quintet::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(Quintet::${name} PROPERTIES
    IMPORTED_LOCATION ${QUINTET_${name}_${kind}}
    INTERFACE_INCLUDE_DIRECTORIES ${QUINTET_${name}_INCLUDE})
endfunction()

quintet_find(unistring LIBRARY unistring HEADER unistr.h PACKAGE libunistring-dev LGPL)
quintet_find(gmp LIBRARY gmp HEADER gmp.h PACKAGE libgmp-dev LGPL)
quintet_find(pcre2 LIBRARY pcre2-8 HEADER pcre2.h PACKAGE libpcre2-dev)
quintet_find(md LIBRARY md HEADER sha2.h PACKAGE libmd-dev)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
  set(QUINTET_HAS_JIT ON)
  quintet_find(asmjit LIBRARY asmjit HEADER asmjit/x86.h PACKAGE libasmjit-dev)
  set_target_properties(Quintet::asmjit PROPERTIES INTERFACE_COMPILE_DEFINITIONS ASMJIT_STATIC)
endif()
