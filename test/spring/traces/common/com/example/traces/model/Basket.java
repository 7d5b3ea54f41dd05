package com.example.traces.model;

import java.io.Serializable;

public class Basket implements Serializable {
    public Receipt receipt = new Receipt();
}
