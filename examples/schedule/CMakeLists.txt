cmake_minimum_required(VERSION 3.25)
project(schedule LANGUAGES C)

# Without CMake: cc schedule.c $(pkg-config --cflags --libs potools)
find_package(potools REQUIRED COMPONENTS c)

add_executable(schedule schedule.c)
target_link_libraries(schedule PRIVATE potools::c)
