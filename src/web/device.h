#pragma once

#include <memory>

#include "jobs/live/board_tracker.h"
#include "jobs/serve/site.h"

namespace notebar {

// What stands behind the page that has no server: the Site of one class at a time, on the calling thread, and these.
//
//   open?class=NAME      goes on with the folder of that name, and makes it if need be
//   work                 reads one photo that has yet to be read; answers whether there was one
//   rehearse             reads the photo in the body and makes a note, only so that the browser optimises that code
//   class.zip            the open class
//   unzip?class=NAME     makes a new folder of the zip in the body; answers what there is to tell
//   frame?width&seconds  a camera's frame in the body; with `first`, of a board that has yet to be found
class Device {
public:
    // The classes lie in `home`/classes.
    explicit Device(std::filesystem::path home);

    // A request's body comes in this file, which its sender removes.
    std::filesystem::path body_file() const { return home_ / "request"; }

    // Takes and gives JSON: {path, query}, and {status, type, file}. The file holds the answer until the next call.
    std::string answer(const std::string& request);

private:
    HttpResponse route(const HttpRequest& request);
    HttpResponse rehearse(const HttpRequest& request);
    void open(const std::filesystem::path& folder);

    std::filesystem::path home_;
    BatchSettings settings_;
    std::unique_ptr<Site> site_;
    std::optional<BoardTracker> tracker_;
};

}  // namespace notebar
