cmake_minimum_required(VERSION 3.16)
project(marble CXX)

find_package(ffnoise 0.1 REQUIRED)
find_package(GLEW REQUIRED)
find_package(GLUT REQUIRED)
find_package(OpenGL REQUIRED)

add_executable(marble marble.cpp)
target_link_libraries(marble ffnoise::ffnoise GLEW::GLEW GLUT::GLUT OpenGL::GL)

add_executable(mirror mirror.cpp)
target_link_libraries(mirror ffnoise::ffnoise GLUT::GLUT OpenGL::GL)

add_executable(teapot teapot.cpp)
target_link_libraries(teapot ffnoise::ffnoise GLUT::GLUT OpenGL::GL)
