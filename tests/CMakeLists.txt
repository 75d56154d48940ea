# One test program for each folder of tests/unit, linked with the layer or language of that name:
# `ninja base_test && tests/base_test`. None is built by default; the target unit_tests builds them all.

if(TARGET quintet_lsp)
  add_subdirectory(fuzz)
endif()

find_package(GTest QUIET)
find_library(QUINTET_RAPIDCHECK rapidcheck)
if(NOT GTest_FOUND OR NOT QUINTET_RAPIDCHECK)
  message(STATUS "No unit tests: they need libgtest-dev and librapidcheck-dev")
  return()
endif()

add_custom_target(unit_tests)
file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/unit unit/*)
foreach(name IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS unit/${name}/*.cpp)
  if(NOT sources OR NOT TARGET quintet_${name})
    continue()
  endif()
  add_executable(${name}_test EXCLUDE_FROM_ALL ${sources})
  # Tests take far longer to optimise than to run.
  target_compile_options(${name}_test PRIVATE -O0)
  target_include_directories(${name}_test PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name}_test PRIVATE quintet_${name} GTest::gtest_main ${QUINTET_RAPIDCHECK} Threads::Threads)
  if(NOT name MATCHES "^(base|host)$")
    target_link_libraries(${name}_test PRIVATE quintet_engine)
  endif()
  add_dependencies(unit_tests ${name}_test)
  add_test(NAME ${name} COMMAND ${name}_test)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)
endforeach()
