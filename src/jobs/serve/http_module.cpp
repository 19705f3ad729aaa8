#include <httplib.h>

#include "jobs/serve/bounded_server.h"
#include "jobs/serve/http.h"
#include "support/system/network.h"

namespace notebar {
namespace {

// A connection keeps its thread for as long as its upload takes. Further ones wait their turn.
constexpr std::size_t connections_at_once = 48;
constexpr std::size_t block_bytes = 64 << 10;

HttpRequest request_from(const httplib::Request& in) {
    HttpRequest request{in.method, in.path, {in.params.begin(), in.params.end()}};
    if (in.get_header_value_count("Host") == 1) request.host = in.get_header_value("Host");
    if (in.has_header("Origin")) request.origin = in.get_header_value("Origin");
    // Only a plain body of a stated length shows when it is cut off.
    if (in.has_header("Content-Length") && !in.has_header("Transfer-Encoding") && !in.has_header("Content-Encoding") &&
        !in.is_multipart_form_data())
        request.length = std::strtoull(in.get_header_value("Content-Length").c_str(), nullptr, 10);
    return request;
}

// "100-" and "-9" (the last nine bytes) come with -1 for the open end, which some versions of the library leave open in
// Content-Range; a browser then plays nothing. Nothing if the range is not within `size`.
std::optional<httplib::Range> with_both_ends(const httplib::Range& asked, std::streamoff size) {
    const auto [from, to] = asked;
    const std::streamoff first = from < 0 ? size - to : from;
    const std::streamoff last = from < 0 || to < 0 || to >= size ? size - 1 : to;
    if (first < 0 || first > last) return std::nullopt;
    return httplib::Range(first, last);
}

// Through a provider, the library serves the ranges that audio players ask for, and spends no time on compression.
void send(const HttpResponse& response, const httplib::Request& in, httplib::Response& out) {
    std::shared_ptr<std::istream> content = std::make_shared<std::istringstream>(response.body);
    if (!response.file.empty()) content = std::make_shared<std::ifstream>(response.file, std::ios::binary);
    const std::streamoff size = content->seekg(0, std::ios::end).tellg();
    for (const auto& [name, value] : response.headers) out.set_header(name, value);
    // The library would take the ranges as they are. To send the whole instead is always allowed.
    auto& ranges = const_cast<httplib::Ranges&>(in.ranges);
    const auto part =
        response.status == HttpStatus::ok && ranges.size() == 1 ? with_both_ends(ranges[0], size) : std::nullopt;
    ranges.clear();
    if (part) ranges.push_back(*part);
    constexpr int partial_content = 206;
    out.status = size < 0         ? static_cast<int>(HttpStatus::not_found)
                 : ranges.empty() ? static_cast<int>(response.status)
                                  : partial_content;
    if (size <= 0) return;
    out.set_header("Accept-Ranges", "bytes");
    out.set_content_provider(
        size, response.type, [content](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
            std::string block(std::min(length, block_bytes), 0);
            content->seekg(static_cast<std::streamoff>(offset)).read(block.data(), std::ssize(block));
            return content->good() && sink.write(block.data(), block.size());
        });
}

class LibraryServer : public HttpServer {
public:
    LibraryServer() {
        server_.new_task_queue = [] { return new httplib::ThreadPool(connections_at_once); };
        server_.set_write_timeout(BoundedStream::patience).set_tcp_nodelay(true);
        // The library's own options would let two servers share a port.
        server_.set_socket_options([this](socket_t opened) {
            allow_port_reuse(opened);
            socket_ = opened;
        });
    }

    std::optional<int> listen(const std::string& address, int port) override {
        const int bound = port == 0                             ? server_.bind_to_any_port(address)
                          : server_.bind_to_port(address, port) ? port
                                                                : -1;
        // Its queue of five would keep most of a class waiting for a second try.
        if (bound < 0 || !lengthen_queue(socket_)) return std::nullopt;
        return bound;
    }

    void run(const std::function<HttpResponse(const HttpRequest&)>& answer) override {
        // Answered here, a request has no body read into memory.
        server_.set_pre_routing_handler([&](const httplib::Request& in, httplib::Response& out) {
            if (in.method == "POST" && request_from(in).length) return httplib::Server::HandlerResponse::Unhandled;
            send(answer(request_from(in)), in, out);
            return httplib::Server::HandlerResponse::Handled;
        });
        server_.Post("[\\s\\S]*",
                     [&](const httplib::Request& in, httplib::Response& out, const httplib::ContentReader& reader) {
                         HttpRequest request = request_from(in);
                         request.read_body = [&](const std::function<bool(std::string_view)>& take) {
                             return reader([&](const char* bytes, std::size_t count) { return take({bytes, count}); });
                         };
                         send(answer(request), in, out);
                     });
        server_.listen_after_bind();
    }

private:
    BoundedServer server_;
    socket_t socket_ = -1;
};

}  // namespace

extern "C" void notebar_module(std::unique_ptr<HttpServer>& server) {
    server = std::make_unique<LibraryServer>();
}

static_assert(std::is_same_v<decltype(notebar_module), HttpModule>);

}  // namespace notebar
