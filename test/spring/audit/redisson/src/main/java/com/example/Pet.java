package com.example;

public class Pet {
    public String name = "Rex";
    public int age = 3;
}
