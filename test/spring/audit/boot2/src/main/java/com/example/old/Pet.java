package com.example.old;

public class Pet {
    public String name = "Rex";
    public int age = 3;
}
