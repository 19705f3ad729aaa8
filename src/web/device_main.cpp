#include "web/device.h"

// All that worker/worker.js calls. The answer is good until the next call.
extern "C" const char* notebar_answer(const char* request) {
    static notebar::Device device("/notebar");
    static std::string answer;
    answer = device.answer(request);
    return answer.c_str();
}
