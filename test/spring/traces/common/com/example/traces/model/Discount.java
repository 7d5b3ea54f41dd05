package com.example.traces.model;

public class Discount {
    public int percent = 10;

    public boolean isGenerous() {
        return percent > 50;
    }
}
