# Builds against an installed Quintet, or with -DQUINTET_GIT=URL against a clone that it fetches.
cmake_minimum_required(VERSION 3.24)
project(Shop LANGUAGES CXX)

if(QUINTET_GIT)
  include(FetchContent)
  FetchContent_Declare(Quintet GIT_REPOSITORY ${QUINTET_GIT} GIT_TAG HEAD)
  FetchContent_MakeAvailable(Quintet)
else()
  find_package(Quintet REQUIRED)
endif()

add_executable(shop shop.cpp)
target_link_libraries(shop PRIVATE Quintet::quintet)
