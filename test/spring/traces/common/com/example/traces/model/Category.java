package com.example.traces.model;

public class Category {
    public Category parent;
    public Category child;

    public static Category linkedBothWays() {
        Category top = new Category();
        top.child = new Category();
        top.child.parent = top;
        return top;
    }
}
