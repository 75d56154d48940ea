# The engine is told what was built: the languages, the version, and whether there is a JIT.
target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_compile_definitions(${target} PRIVATE QUINTET_VERSION="${PROJECT_VERSION}")
if(QUINTET_HAS_JIT)
  target_compile_definitions(${target} PRIVATE QUINTET_HAS_JIT)
endif()
