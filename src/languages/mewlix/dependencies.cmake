# Project files are YAML.
quintet_find(yaml LIBRARY yaml-cpp HEADER yaml-cpp/yaml.h PACKAGE libyaml-cpp-dev)
target_link_libraries(${target} PRIVATE Quintet::yaml)
