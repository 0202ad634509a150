#!/usr/bin/env bats
# The event readers, writers and filters of lib/event.

load helper

@test "the readers, writers and filters give the expected text however input is split" {
    run -0 "$BUILD/unit/events"
}
