package com.example.traces.model;

/** Not Serializable, and final like a record. */
public final class Receipt {
    public long number = 7;
}
