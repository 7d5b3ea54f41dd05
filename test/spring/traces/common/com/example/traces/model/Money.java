package com.example.traces.model;

/** Has no constructor that Jackson can use. */
public class Money {
    public final long cents;
    public final String currency;

    public Money(long euros, int cents) {
        this(euros * 100 + cents, "EUR");
    }

    public Money(long cents, String currency) {
        this.cents = cents;
        this.currency = currency;
    }
}
