# Line editing, and what its static archive needs in turn.
quintet_find(edit LIBRARY edit HEADER histedit.h PACKAGE libedit-dev PROGRAM_ONLY)
quintet_find(tinfo LIBRARY tinfo HEADER term.h PACKAGE libncurses-dev PROGRAM_ONLY)
quintet_find(bsd LIBRARY bsd HEADER bsd/vis.h PACKAGE libbsd-dev PROGRAM_ONLY)
target_link_libraries(${target} PRIVATE Quintet::edit Quintet::tinfo Quintet::bsd)
