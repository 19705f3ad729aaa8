#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

// What serve needs of HTTP. The library behind it brings OpenSSL along, so it lives in a module.
namespace notebar {

enum class HttpStatus {
    ok = 200,
    bad_request = 400,
    forbidden = 403,
    not_found = 404,
    wrong_method = 405,
    conflict = 409,
    length_required = 411,
    too_large = 413,
    wrong_kind = 415,
    cannot_be_done = 422,
    server_error = 500
};

// The message is for the person at the page.
class Refusal : public std::runtime_error {
public:
    Refusal(HttpStatus code, const std::string& message) : std::runtime_error(message), status(code) {}
    HttpStatus status;
};

struct HttpRequest {
    std::string method;
    std::string path;  // unescaped, as is the query
    std::map<std::string, std::string> query;
    std::string host;
    std::optional<std::string> origin;
    std::optional<std::uint64_t> length;
    // Hands over the body piece by piece, until `take` returns false. Returns whether all of it came.
    std::function<bool(const std::function<bool(std::string_view)>& take)> read_body;
};

struct HttpResponse {
    HttpStatus status = HttpStatus::ok;
    std::string type;
    std::string body;
    std::filesystem::path file;  // sent in place of `body`
    std::map<std::string, std::string> headers;
};

class HttpServer {
public:
    virtual ~HttpServer() = default;
    // Returns the port, which is any free one for 0; nothing if it cannot be had.
    virtual std::optional<int> listen(const std::string& address, int port) = 0;
    // Calls `answer` on several threads, and never returns unless the socket fails. `answer` must not throw.
    virtual void run(const std::function<HttpResponse(const HttpRequest&)>& answer) = 0;
};

using HttpModule = void(std::unique_ptr<HttpServer>& server);

}  // namespace notebar
