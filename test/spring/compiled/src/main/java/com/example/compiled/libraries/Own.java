package com.example.compiled.libraries;

import com.baomidou.mybatisplus.extension.activerecord.Model;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.shiro.util.SimpleByteSource;
import org.springframework.data.domain.AbstractAggregateRoot;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;

/** An application's classes that extend, implement or hold a library's. */
public class Own {
  public static class Item implements Serializable {
    private static final long serialVersionUID = 1L;
    public String name = "pen";
  }

  public static class Row extends Model<Row> {
    private static final long serialVersionUID = 1L;
    public String name;
  }

  public static class Aggregate extends AbstractAggregateRoot<Aggregate> implements Serializable {
    private static final long serialVersionUID = 1L;
    public String name;
  }

  public static class Customer extends User {
    private static final long serialVersionUID = 1L;
    public String mail;

    public Customer(String name, Collection<? extends GrantedAuthority> authorities) {
      super(name, "none", authorities);
    }
  }

  public static class Login implements UserDetails {
    private static final long serialVersionUID = 1L;
    public String username;
    public String password;
    public List<GrantedAuthority> authorities = new ArrayList<>();

    public String getUsername() {
      return username;
    }

    public String getPassword() {
      return password;
    }

    public List<GrantedAuthority> getAuthorities() {
      return authorities;
    }
  }

  public static class Salt extends SimpleByteSource implements Serializable {
    private static final long serialVersionUID = 1L;

    public Salt(String text) {
      super(text);
    }
  }

  public static class Visit implements Serializable {
    private static final long serialVersionUID = 1L;
    public org.joda.time.LocalDate day;
    public org.springframework.http.HttpStatus status;
  }
}
