# Compiler and linker settings. They are set on this directory, so a project that embeds Quintet keeps its own.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wno-range-loop-construct -ffunction-sections -fdata-sections)
# With no build type the build is optimised.
add_compile_options("$<$<CONFIG:>:-O2;-DNDEBUG>")
# Joining a value's two words into one vector move stalls the load that follows two separate stores.
add_compile_options(-fno-tree-slp-vectorize)
# g++ 12 reports overlaps that cannot happen inside std::string's operator+.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(QUINTET_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()
if(QUINTET_SANITIZE)
  add_compile_options(-fsanitize=${QUINTET_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${QUINTET_SANITIZE})
endif()

if(PROJECT_IS_TOP_LEVEL)
  find_program(QUINTET_CCACHE ccache)
  if(QUINTET_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${QUINTET_CCACHE})
  endif()

  include(CheckLinkerFlag)
  foreach(linker mold lld)
    check_linker_flag(CXX -fuse-ld=${linker} QUINTET_LINKS_WITH_${linker})
    if(QUINTET_LINKS_WITH_${linker})
      add_link_options(-fuse-ld=${linker})
      break()
    endif()
  endforeach()
endif()

# A program that starts quickly: it loads only the C library, and has no relocations to apply.
function(quintet_program name)
  add_executable(${name} ${ARGN})
  target_link_options(${name} PRIVATE LINKER:--gc-sections LINKER:--as-needed)
  if(QUINTET_SANITIZE)
    target_compile_definitions(${name} PRIVATE QUINTET_SANITIZED)
  else()
    target_link_options(${name} PRIVATE -no-pie -static-libstdc++ -static-libgcc)
  endif()
endfunction()
