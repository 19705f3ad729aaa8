#pragma once

#include <string>
#include <system_error>

namespace notebar {

// The system's name for the camera with this number.
std::string camera_device(const std::string& number);

// Whether `name` has the form of a camera's, connected or not.
bool is_camera_device(const std::string& name);

// Why the camera cannot be opened, as far as the system tells beforehand.
std::error_code camera_obstacle(const std::string& device);

}  // namespace notebar
