package com.example.shop.account;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

public class User implements Serializable {

    private static final long serialVersionUID = 1L;

    private final long id;
    private final String email;
    private final Set<Role> roles = EnumSet.of(Role.CUSTOMER);
    private final List<Address> addresses = new ArrayList<>();
    private final LocalDateTime registeredAt;
    private BigDecimal credit = BigDecimal.ZERO;
    private int loyaltyPoints;

    public User(long id, String email, LocalDateTime registeredAt) {
        this.id = id;
        this.email = email;
        this.registeredAt = registeredAt;
    }

    public long getId() {
        return id;
    }

    public String getEmail() {
        return email;
    }

    public void moveTo(Address address) {
        addresses.add(address);
    }

    public void refund(BigDecimal amount, int pointsTakenBack) {
        credit = credit.add(amount);
        loyaltyPoints -= pointsTakenBack;
    }
}
