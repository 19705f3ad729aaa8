#include "support/system/camera.h"

// Cameras have only numbers, and it takes opening one to learn more.
namespace notebar {

std::string camera_device(const std::string& number) {
    return number;
}

bool is_camera_device(const std::string& /*name*/) {
    return false;
}

std::error_code camera_obstacle(const std::string& /*device*/) {
    return {};
}

}  // namespace notebar
