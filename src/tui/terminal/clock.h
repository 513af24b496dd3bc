/* The clock that times keys, animations and progress. */
#pragma once

#include <stdint.h>

/* Milliseconds since some moment in the past. It never goes back. */
int64_t clock_now(void);
