notebar_stage(network SOURCES convolution.cpp input.cpp network.cpp PUBLIC OpenCV::imgproc)
# A fused multiply and add would round otherwise on the processors that have one.
target_compile_options(notebar_network PRIVATE -ffp-contract=off -Wno-psabi)
