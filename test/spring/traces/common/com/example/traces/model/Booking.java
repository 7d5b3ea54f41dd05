package com.example.traces.model;

import java.time.LocalDateTime;

public class Booking {
    public LocalDateTime start = LocalDateTime.of(2025, 3, 1, 9, 30);
}
