package com.example.traces.model;

import java.io.Serializable;

public class Customer implements Serializable {
    public String name = "Ada";
    public int visits = 3;
}
