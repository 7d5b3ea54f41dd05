package com.example.traces.model;

import java.io.Serializable;

public class Ticket implements Serializable {
    private static final long serialVersionUID = 1L;

    public int seat = 12;
    public Level level = Level.LOW;
}
