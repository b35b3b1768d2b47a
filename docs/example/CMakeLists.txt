cmake_minimum_required(VERSION 3.16)
project(kiwicheck_example CXX)

find_package(kiwicheck REQUIRED)
add_executable(example example.cc)
target_link_libraries(example PRIVATE kiwicheck::kiwicheck)
