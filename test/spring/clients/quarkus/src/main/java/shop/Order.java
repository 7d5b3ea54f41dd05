package shop;

import java.time.LocalDate;

public record Order(String id, long cents, LocalDate day) {}
