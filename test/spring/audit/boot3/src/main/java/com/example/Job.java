package com.example;

import java.util.UUID;

public class Job {
    public UUID id;
}
