#include "support/system/camera.h"

#include <unistd.h>

#include <cerrno>
#include <filesystem>

namespace notebar {

std::string camera_device(const std::string& number) {
    return "/dev/video" + number;
}

bool is_camera_device(const std::string& name) {
    std::error_code missing;
    return name.starts_with(camera_device("")) || std::filesystem::is_character_file(name, missing);
}

std::error_code camera_obstacle(const std::string& device) {
    return {::access(device.c_str(), R_OK | W_OK) == 0 ? 0 : errno, std::generic_category()};
}

}  // namespace notebar
