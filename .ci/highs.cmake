# Compiles HiGHS's files in batches, as its own CI does, and optimises less. The tests give it
# only small models, so building it would otherwise take far longer than running it.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 24)
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG" CACHE STRING "")
