# The fuzzer, which needs clang. It explores only if QUINTET_SANITIZE has fuzzer-no-link, but replays inputs under any sanitizer.

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(fuzzer EXCLUDE_FROM_ALL ${sources})
set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
target_include_directories(fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(fuzzer PRIVATE quintet_lsp)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
