cmake_minimum_required(VERSION 3.24)
project(Quintet VERSION 0.1.0 DESCRIPTION "One fast runtime for five scripting languages" LANGUAGES CXX)

set(QUINTET_LANGUAGES lavendeux mewlix cordy lowscript sls CACHE STRING "The folders of src/languages to build")
set(QUINTET_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
option(QUINTET_PROGRAM "Build the program too, and define installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(QUINTET_TESTS "Define the tests" ${PROJECT_IS_TOP_LEVEL})
option(QUINTET_WARNINGS_AS_ERRORS "Make every compiler warning an error" OFF)
option(QUINTET_SHARED_LGPL "Link GMP and libunistring as shared libraries" OFF)

include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)
include(cmake/layers.cmake)

# The layers, lowest first. Each may include only those before it: tools/check-layers holds them to that.
quintet_layer(base LINKS Quintet::unistring)
quintet_layer(runtime LINKS quintet_base)
quintet_layer(compiler LINKS quintet_runtime)
quintet_layer(vm LINKS quintet_compiler)
if(QUINTET_HAS_JIT)
  quintet_layer(jit LINKS quintet_vm Quintet::asmjit)
  set(jit quintet_jit)
endif()
quintet_layer(library LINKS quintet_vm Quintet::pcre2 Quintet::gmp Quintet::md)
quintet_layer(host LINKS quintet_runtime ${CMAKE_DL_LIBS})
quintet_languages(languages LINKS quintet_library)
quintet_layer(engine LINKS ${languages} quintet_library quintet_host ${jit} Threads::Threads)
quintet_public_library()

# Merging the handlers' tails would undo threaded dispatch.
set_source_files_properties(src/vm/interpreter.cpp PROPERTIES
  COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU>:-fno-crossjumping;-fno-gcse>")

if(QUINTET_PROGRAM)
  quintet_layer(lsp LINKS quintet_engine)
  quintet_layer(cli LINKS quintet_engine quintet_lsp)
  quintet_program(quintet src/cli/main.cpp)
  target_link_libraries(quintet PRIVATE quintet_cli)
  include(cmake/install.cmake)
endif()

if(QUINTET_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
