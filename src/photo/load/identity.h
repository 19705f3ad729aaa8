#pragma once

#include <string>

#include "support/files.h"

// Which picture a file holds, whatever its name and its metadata.
namespace notebar {

// A checksum of the coded pixels. Scores keep it, so it must never change from one release to the next. Empty for a
// file that is no picture, or is too damaged to tell.
std::string picture_id(ByteView file);

// Of an animation, a burst or a stack. Thumbnails and depth or gain maps do not count.
int count_pictures(ByteView file);

}  // namespace notebar
