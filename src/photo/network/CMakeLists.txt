notebar_stage(network SOURCES convolution.cpp input.cpp network.cpp PUBLIC OpenCV::imgproc)
target_compile_options(notebar_network PRIVATE -ffp-contract=fast -Wno-psabi)
