# RapidJSON 1.1 adds to a null pointer when it asks whether its still empty stack has room.
if(QUINTET_SANITIZE MATCHES undefined)
  set_source_files_properties(${directory}/json_reader.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=pointer-overflow)
endif()
