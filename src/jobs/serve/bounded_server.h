#pragma once

#include <httplib.h>

#include <algorithm>
#include <array>
#include <chrono>

#include "support/system/network.h"

// Some versions of cpp-httplib keep a request's headers in memory however many there are, and all wait for ever for a
// head that trickles in. So each connection is read through a stream of our own, which ends there.
namespace notebar {

class BoundedStream : public httplib::Stream {
public:
    // A phone at the edge of the network may stall for this long.
    static constexpr std::chrono::seconds patience{20};
    // For the whole of a head. A browser's has about one kilobyte.
    static constexpr std::chrono::seconds head_time{10};
    static constexpr std::size_t longest_head = 32 << 10;

    explicit BoundedStream(socket_t socket) : socket_(socket) {}

    void end_head() { in_head_ = false; }

    ssize_t read(char* bytes, std::size_t size) override {
        if (in_head_ && taken_ >= longest_head) return -1;
        if (unread_.empty()) {
            const auto left = std::chrono::ceil<std::chrono::milliseconds>(head_time - (Clock::now() - start_));
            const std::ptrdiff_t count = receive_bytes(socket_, buffer_, in_head_ ? left : patience);
            if (count <= 0) return count;
            unread_ = std::span(buffer_).first(count);
        }
        size = std::min(size, unread_.size());
        std::copy_n(unread_.begin(), size, bytes);
        unread_ = unread_.subspan(size);
        taken_ += size;
        return static_cast<ssize_t>(size);
    }

    ssize_t write(const char* bytes, std::size_t size) override { return send_bytes(socket_, {bytes, size}, patience); }
    socket_t socket() const override { return socket_; }
    void get_remote_ip_and_port(std::string& /*address*/, int& /*port*/) const override {}

    // Each version of the library asks for some of these, so none can say that it overrides.
    // NOLINTBEGIN
    bool is_readable() const { return true; }
    bool is_writable() const { return true; }
    bool wait_readable() const { return true; }
    bool wait_writable() const { return true; }
    void get_local_ip_and_port(std::string& /*address*/, int& /*port*/) const {}
    time_t duration() const { return 0; }
    // NOLINTEND

private:
    using Clock = std::chrono::steady_clock;

    socket_t socket_;
    Clock::time_point start_ = Clock::now();
    bool in_head_ = true;
    std::size_t taken_ = 0;
    std::array<char, 16 << 10> buffer_{};
    std::span<char> unread_;
};

// One request a connection, so that the unread body of a refused one is not taken for the next.
class BoundedServer : public httplib::Server {
    // Later versions also take the two ends' addresses, which nothing here looks at.
    template <class Self>
    static bool answer_one(Self& self, BoundedStream& stream) {
        bool closed = false;
        const auto end_head = [&](httplib::Request& /*request*/) { stream.end_head(); };
        if constexpr (requires { self.process_request(stream, true, closed, end_head); }) {
            return self.process_request(stream, true, closed, end_head);
        } else {
            return self.process_request(stream, "", 0, "", 0, true, closed, end_head);
        }
    }

    bool process_and_close_socket(socket_t socket) override {
        BoundedStream stream(socket);
        const bool answered = answer_one(*this, stream);
        close_connection(socket);
        return answered;
    }
};

}  // namespace notebar
