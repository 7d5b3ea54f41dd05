package com.example.traces.model;

public enum Level { LOW, HIGH }
