package com.example.shop.account;

import java.io.Serializable;

public record Address(String street, String city, String country) implements Serializable {}
