package com.example;

import java.io.Serializable;
import java.util.Objects;

public class User implements Serializable {

    private static final long serialVersionUID = 1L;

    public long id;
    public String name;

    public static User of(long id, String name) {
        User user = new User();
        user.id = id;
        user.name = name;
        return user;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof User user && user.id == id && Objects.equals(user.name, name);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(id);
    }
}
