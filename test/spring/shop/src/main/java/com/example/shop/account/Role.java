package com.example.shop.account;

public enum Role {
    CUSTOMER,
    SUPPORT,
    ADMIN
}
