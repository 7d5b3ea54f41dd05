package shop;

import java.io.Serializable;

public record Order(String id, long cents) implements Serializable {}
