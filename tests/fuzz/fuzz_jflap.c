#include "reading.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_reading("<?xml version=\"1.0\"?>", data, size);
}
