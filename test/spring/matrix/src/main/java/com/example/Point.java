package com.example;

import java.io.Serializable;

public record Point(int x, int y) implements Serializable {}
