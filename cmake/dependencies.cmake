# The libraries of the shared layers. A language names its own in a dependencies.cmake in its folder.

include(${CMAKE_CURRENT_LIST_DIR}/find.cmake)
find_package(Threads REQUIRED)

quintet_find(unistring LIBRARY unistring HEADER unistr.h PACKAGE libunistring-dev LGPL)
quintet_find(gmp LIBRARY gmp HEADER gmp.h PACKAGE libgmp-dev LGPL)
quintet_find(pcre2 LIBRARY pcre2-8 HEADER pcre2.h PACKAGE libpcre2-dev)
quintet_find(md LIBRARY md HEADER sha2.h PACKAGE libmd-dev)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
  set(QUINTET_HAS_JIT ON)
  quintet_find(asmjit LIBRARY asmjit HEADER asmjit/x86.h PACKAGE libasmjit-dev)
  set_target_properties(Quintet::asmjit PROPERTIES INTERFACE_COMPILE_DEFINITIONS ASMJIT_STATIC)
endif()
