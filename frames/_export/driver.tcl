# boxjoint's stepper and driver. The constants in capitals are set above.

# ---- Stepping. mode is load, displacement (of the control DOF: a node and its dof) or time. The tolerance never changes.

proc start_stepper {mode {control_dof {}}} {
    global stepper
    array set stepper [list mode $mode control_dof $control_dof commits 0 attempt "" system "" size "" was_easy 1 tending 0]
    wipeAnalysis
    constraints $::HANDLER
    numberer RCM
    # Not the usual solver yet, since a SparseSYM that is never used ends the process when it is removed.
    use_attempt [lindex $::FALLBACKS end]
    if {$mode eq "time"} {
        integrator Newmark {*}$::NEWMARK
        analysis Transient
    } else {
        integrator LoadControl 0.0
        analysis Static
    }
}

proc use_attempt {attempt} {
    global stepper
    lassign $attempt method solver iterations
    if {$solver eq ""} {set solver $::SOLVER}
    if {$solver ne $stepper(system)} {
        system $solver
        set stepper(system) $solver
    }
    test NormUnbalance $::TOLERANCE $iterations {*}$::SILENT_TWO_NORM
    algorithm {*}$method
    set stepper(attempt) $attempt
}

proc try_step {size attempt} {
    global stepper
    if {$attempt ne $stepper(attempt)} {use_attempt $attempt}
    if {$stepper(mode) eq "time"} {
        if {[analyze 1 $size] != 0} {return 0}
    } else {
        if {$size != $stepper(size)} {
            if {$stepper(mode) eq "load"} {
                integrator LoadControl $size
            } else {
                integrator DisplacementControl {*}$stepper(control_dof) $size
            }
            set stepper(size) $size
        }
        if {[analyze 1] != 0} {return 0}
    }
    # Tcl's test cannot give an attempt up. One that came back from so far has parted the elements from their nodes.
    if {$attempt ni [list $::QUICK $::REUSING] && [tcl::mathfunc::max 0 {*}[testNorms]] > $::DIVERGED * $::TOLERANCE} {
        finish "stopped: an attempt diverged before it converged, so what follows could not be trusted"
    }
    incr stepper(commits)
    if {$stepper(tending)} tend_springs
    return 1
}

# One step, in pieces if need be. On failure the model stays at its last converged piece.
proc advance {size} {
    global stepper
    if {$stepper(mode) eq "displacement" && $size == $stepper(size) && [try_step $size $::QUICK]} {return 1}
    set reuse [expr {$stepper(mode) eq "time" && $stepper(was_easy)}]
    if {($reuse && [try_step $size $::REUSING]) || [try_step $size $::USUAL]} {
        set stepper(was_easy) [expr {[testIter] <= $::EASY}]
        return 1
    }
    recover $size $::HALVINGS
}

proc recover {size halvings} {
    foreach attempt $::FALLBACKS {
        if {[try_step $size $attempt]} {return 1}
    }
    if {$halvings == 0} {return [try_step $size $::LAST_RESORT]}
    set half [expr {$size / 2.0}]
    foreach part {first second} {
        if {![try_step $half $::USUAL] && ![recover $half [expr {$halvings - 1}]]} {return 0}
    }
    return 1
}

proc apply_gravity {} {
    start_stepper load
    for {set step 0} {$step < $::GRAVITY_STEPS} {incr step} {
        if {![advance [expr {1.0 / $::GRAVITY_STEPS}]]} {finish "stopped: $::NO_GRAVITY"}
    }
    loadConst -time 0.0
}

# eigen gives nonsense with SparseSYM.
proc prepare_for_eigen {} {
    if {$::SOLVER eq "SparseSYM"} {system UmfPack}
}

proc finish {message} {
    puts stderr $message
    exit 1
}

# ---- Springs. Each is at a section of a member's element, at one of that section's fibres, or at a link's material.

proc words_of {at} {
    list [dict get $at kind] [dict get $at number]
}

proc is_whole_section {at} {
    expr {[dict get $at kind] eq "section" && [dict get $at fibre] eq ""}
}

# Its deformations, and then its forces.
proc response_of {at} {
    dict with at {}
    if {[is_whole_section $at]} {return [eleResponse $element $kind $number forceAndDeformation]}
    set within [expr {$fibre eq "" ? "" : "fiber $fibre"}]
    lreverse [eleResponse $element $kind $number {*}$within stressStrain]
}

proc tend_springs {} {
    set ::unsettled 0
    dict for {at name} $::degrading {
        if {[update_damage $name] > $::UNSETTLING} {set ::unsettled 1}
    }
    dict for {at criterion} $::failure_criteria {
        if {[dict exists $::failure_criteria $at]} {switch_off $criterion [cause_of_failure $criterion]}
    }
    dict for {at spring} $::fatigue_criteria {
        if {[fatigue_index $spring] >= 1} {switch_off $spring $::BY_FATIGUE}
    }
}

# With no cause it stays.
proc switch_off {spring cause} {
    if {$cause eq ""} return
    set place [dict replace [dict get $spring at] fibre ""]
    setParameter -val 0.0 -ele [dict get $place element] {*}[words_of $place] multiplier
    foreach other [dict keys $::failure_criteria] {
        if {[dict replace $other fibre ""] eq $place} {dict unset ::failure_criteria $other}
    }
    dict unset ::fatigue_criteria $place
    dict unset ::degrading $place
    lappend ::failed "[dict get $spring name] $cause"
    set ::unsettled 1
}

# ---- Damage: how plastic rotation hardens a calibrated spring and then buckles it.

proc start_damage {spring tag} {
    set name [dict get $spring name]
    upvar #0 "damage $name" damage
    array set damage [concat $spring [dict get $spring rule] [list tag $tag]]
    array set damage {
        plastic_rotation {0.0 0.0} travel 0.0 furthest 0.0 before_buckling 1.0 decay 0.0
        strength_share 1.0 stiffness_share 1.0 told_strength 1.0 told_stiffness 1.0
    }
    parameter $tag element [dict get $damage(at) element] {*}[words_of $damage(at)] Fy
    parameter [expr {$tag + 1}] element [dict get $damage(at) element] {*}[words_of $damage(at)] multiplier
    if {$damage(winding)} {parameter [expr {$tag + 2}] element [dict get $damage(at) element] {*}[words_of $damage(at)] epsInit}
    dict set ::degrading [dict replace $damage(at) fibre ""] $name
}

# In its plane, and in the second plane of a building's column.
proc plastic_rotation {name} {
    upvar #0 "damage $name" damage
    set across 0.0
    if {$damage(stiffness_across)} {
        lassign [response_of $damage(at)] stretch rotation second twist force moment second_moment
        set across [expr {$second - $second_moment / ($damage(told_stiffness) * $damage(stiffness_across))}]
    } else {
        lassign [response_of $damage(at)] rotation moment
    }
    list [expr {$rotation - $moment / ($damage(told_stiffness) * $damage(stiffness))}] $across
}

proc distance {from to} {
    expr {hypot([lindex $to 0] - [lindex $from 0], [lindex $to 1] - [lindex $from 1])}
}

proc compression_of {element} {
    expr {-[lindex [eleResponse $element basicForce] 0]}
}

# Returns the share by which its strength changed while it was yielding.
proc update_damage {name} {
    upvar #0 "damage $name" damage
    set plastic [plastic_rotation $name]
    set yielding [expr {[distance $damage(plastic_rotation) $plastic] > $::STILL_ELASTIC}]
    if {$damage(interaction) eq ""} {
        if {!$yielding} {return 0.0}
        damage_to $name $plastic 1.0 1.0
        set strength $damage(strength_share)
    } else {
        set compression [compression_of [dict get $damage(at) element]]
        if {$yielding} {damage_to $name $plastic {*}[rotation_scales $damage(interaction) $compression]}
        set strength [expr {$damage(strength_share) * [axial_share $damage(interaction) $compression]}]
    }
    set change [expr {abs($strength - $damage(told_strength))}]
    if {$change > $::WORTH_TELLING} {
        # The multiplier scales strength and stiffness alike, and the sliders' Fy their strength alone.
        set damage(told_strength) $strength
        set damage(told_stiffness) $damage(stiffness_share)
        updateParameter $damage(tag) [expr {$strength / $damage(told_stiffness)}]
        updateParameter [expr {$damage(tag) + 1}] $damage(told_stiffness)
        if {$damage(winding)} {
            updateParameter [expr {$damage(tag) + 2}] [expr {$damage(winding) * $strength / $damage(told_stiffness)}]
        }
    }
    expr {$yielding ? $change : 0.0}
}

proc damage_to {name plastic buckling_scale decay_scale} {
    upvar #0 "damage $name" damage
    set step [distance $damage(plastic_rotation) $plastic]
    set further [expr {max([distance {0 0} $plastic] - $damage(furthest), 0.0)}]
    set damage(plastic_rotation) $plastic
    set damage(travel) [expr {$damage(travel) + $step}]
    set damage(furthest) [expr {$damage(furthest) + $further}]

    set demand [expr {$further + $damage(cyclic_weight) * ($step - $further)}]
    set buckling_rotation [expr {$damage(buckling_rotation) * $buckling_scale}]
    set beyond_buckling [expr {max($demand - $damage(before_buckling) * $buckling_rotation, 0.0)}]
    set damage(before_buckling) [expr {max($damage(before_buckling) - $demand / $buckling_rotation, 0.0)}]
    set damage(decay) [expr {$damage(decay) + $beyond_buckling / ($damage(decay_rotation) * $decay_scale)}]

    set hardened [expr {1 + $damage(cyclic_gain) * (1 - exp(-$damage(travel) / $::HARDENING_TRAVEL))}]
    set buckled [expr {$damage(residual) + (1 - $damage(residual)) * exp(-$damage(decay))}]
    set damage(strength_share) [expr {$hardened * $buckled}]
    set damage(stiffness_share) [expr {pow($buckled, $damage(stiffness_loss))}]
}

# A column's strength under this compression, over the one at rest.
proc axial_share {interaction compression} {
    dict with interaction {}
    set last [expr {[llength $strengths] - 1}]
    set place [expr {min(max($last * ($compression + $tensile_load) / ($squash_load + $tensile_load), 0), $last)}]
    set below [expr {min(int($place), $last - 1)}]
    lassign [lrange $strengths $below end] low high
    expr {max($low + ($place - $below) * ($high - $low), $::LEAST_AXIAL_SHARE)}
}

proc rotation_scales {interaction compression} {
    dict with interaction {}
    set reserve [expr {max(1 - max($compression, 0.0) / $squash_load, $::LEAST_AXIAL_SHARE)}]
    set ratio [expr {$reserve / (1 - $at_rest / $squash_load)}]
    list [expr {pow($ratio, [lindex $exponents 0])}] [expr {pow($ratio, [lindex $exponents 1])}]
}

# ---- Failure, and Miner's sum over rainflow cycles.

proc cause_of_failure {criterion} {
    dict with criterion {}
    lassign [response_of $at] rotation moment
    if {abs($rotation) >= $ultimate_rotation} {return $::BY_ROTATION}
    if {abs($moment) > $ultimate_moment} {return $::BY_MOMENT}
    if {$strength == 0} {return ""}

    # A spent spring has lost its moment, or is locked and has left its member's statics.
    set by_statics $moment
    if {[is_whole_section $at]} {
        lassign [lrange [eleResponse [dict get $at element] basicForce] $end_moments end] at_start at_end
        set by_statics [expr {$at_start * ($along - 1) + $at_end * $along + $from_load}]
    }
    set remaining [expr {$remaining_stiffness * $rotation}]
    set lost [expr {abs($rotation) > $::AT_REST && abs($moment - $remaining) < $::ROUNDING * abs($remaining)}]
    expr {$lost || abs($moment - $by_statics) > $::LOCKED * $strength ? $::BY_ENERGY : ""}
}

# The largest of its points'. Each has the factors on the spring's deformations and forces that give its rotation.
proc fatigue_index {spring} {
    dict with spring {}
    set response [response_of $at]
    tcl::mathfunc::max {*}[lmap point $points {
        set rotation [tcl::mathop::+ {*}[lmap factor $point value $response {expr {$factor * $value}}]]
        fatigue_at [list $at $point] [list $capacity $exponent] $rotation
    }]
}

# turns holds the turning points of the loops that are still open, which count as half cycles.
proc fatigue_at {place curve rotation} {
    upvar #0 "turns $place" turns "fatigue $place" sum
    if {![info exists turns]} {lassign [list $rotation 0.0] turns sum}
    set last [lindex $turns end]
    if {$rotation != $last} {
        if {[llength $turns] > 1 && ($rotation - $last) * ($last - [lindex $turns end-1]) > 0} {
            lset turns end $rotation
        } else {
            set sum [expr {$sum + [half_cycle $turns 0 $curve]}]
            lappend turns $rotation
        }
        while {[llength $turns] > 3 && [range_of $turns 1] <= min([range_of $turns 0], [range_of $turns 2])} {
            set sum [expr {$sum + [half_cycle $turns 1 $curve] - [half_cycle $turns 2 $curve]}]
            set turns [lreplace $turns end-2 end-1]
        }
    }
    expr {$sum + [half_cycle $turns 0 $curve]}
}

# Of the last half cycle, or of the one so many before it.
proc range_of {turns back} {
    if {[llength $turns] < $back + 2} {return 0.0}
    expr {abs([lindex $turns end-$back] - [lindex $turns end-[expr {$back + 1}]])}
}

proc half_cycle {turns back curve} {
    lassign $curve capacity exponent
    expr {pow([range_of $turns $back] / 2 / $capacity, $exponent) / 2}
}

# ---- Driving. run_static and run_transient write their history, and return why they stopped early, if they did.

proc start_driver {mode {control_dof {}}} {
    start_stepper $mode $control_dof
    lassign {{} {} {} {} 0 0} ::failure_criteria ::fatigue_criteria ::degrading ::failed ::told ::unsettled
    foreach spring $::DEGRADING {start_damage $spring [expr {3 * [dict size $::degrading] + 1}]}
    foreach criterion $::FAILURE_CRITERIA {dict set ::failure_criteria [dict get $criterion at] $criterion}
    foreach spring $::FATIGUE_CRITERIA {
        dict set ::fatigue_criteria [dict replace [dict get $spring at] fibre ""] $spring
        fatigue_index $spring
    }
    set ::stepper(tending) [expr {[llength $::DEGRADING] + [llength $::FAILURE_CRITERIA] + [llength $::FATIGUE_CRITERIA]}]
}

proc write_row {history when args} {
    puts $history [join $args ,]
    foreach failure [lrange $::failed $::told end] {puts stdout "failed: $failure at $when"}
    set ::told [llength $::failed]
}

proc fallen_beam {} {
    foreach span $::SPANS {
        if {[lindex [response_of [dict get $span at]] 0] > $::FOLDED} {return [dict get $span name]}
    }
    return ""
}

# Why a member can no longer carry its gravity load, if so.
proc given_way {where} {
    if {[set beam [fallen_beam]] ne ""} {return "the frame collapses: the $beam can no longer carry its load, beyond $where"}
    foreach column $::AXIAL_LIMITS {
        dict with column {}
        set compression [compression_of $element]
        if {-$tensile_load < $compression && $compression < $squash_load} continue
        set limit [expr {$compression > 0 ? "squash load" : "yield load in tension"}]
        set outcome [expr {$follows_force && $compression > 0 ? "the frame collapses: " : ""}]
        return "${outcome}the $name reaches its $limit beyond $where"
    }
    return ""
}

proc static_drift {} {
    expr {([nodeDisp {*}$::static(control_dof)] - $::static(origin)) / $::static(height)}
}

proc static_shear {} {
    expr {[getLoadFactor $::LATERAL_PATTERN] * $::static(reference_shear)}
}

# A leg begins with a sliver, which turns every yielded spring round. A second one gives the initial stiffness.
proc static_step {size} {
    global static
    set turning [expr {$static(heading) * $size <= 0}]
    set static(heading) $size
    set resisted [expr {$size * [static_shear] > 0}]
    set size [expr {$size - $static(overshoot)}]
    set static(overshoot) 0.0
    set sliver [expr {$size / $::SLIVERS}]
    if {$static(initial_stiffness) eq ""} {
        set converged [expr {[advance $sliver] && [static_stands $sliver] && [advance [expr {$size - 2 * $sliver}]]}]
    } elseif {$turning} {
        set converged [expr {[advance $sliver] && [advance [expr {$size - $sliver}]]}]
    } else {
        set converged [advance $size]
    }
    for {set settling 0} {$settling < $::MOST_SETTLINGS && $converged && $::unsettled} {incr settling} {
        if {($resisted && $size * [static_shear] < 0) || [fallen_beam] ne ""} break
        set converged [advance [expr {$::SETTLING * $size}]]
        set static(overshoot) [expr {$static(overshoot) + $::SETTLING * $size}]
    }
    return $converged
}

proc static_stands {sliver} {
    set drift [static_drift]
    set shear [static_shear]
    if {![advance $sliver]} {return 0}
    set ::static(initial_stiffness) [expr {([static_shear] - $shear) / ([static_drift] - $drift)}]
    expr {$::static(initial_stiffness) > 0}
}

proc static_is_spent {size shear gain peak} {
    set tangent [expr {$gain / $size * $::static(height)}]
    if {$size * $shear < 0 && $tangent < 0} {return 1}
    set flat [expr {abs($tangent) < $::SPENT_STIFFNESS * $::static(initial_stiffness)}]
    expr {[llength $::failed] && $flat && abs($shear) < $::SPENT_STRENGTH * $peak}
}

# legs has each drift to land on, with the number of steps that lead there.
proc run_static {history control_dof height reference_shear legs} {
    global static
    start_driver displacement $control_dof
    array set static [list control_dof $control_dof height $height reference_shear $reference_shear origin [nodeDisp {*}$control_dof]]
    array set static {initial_stiffness "" heading 0.0 overshoot 0.0}
    puts $history "R_rad,Q_kN\n0.0,0.0"
    lassign {0.0 0.0 0.0 0.0 0} start drift shear peak shedding
    foreach leg $legs {
        lassign $leg target count
        set size [expr {($target - $start) / $count * $height}]
        for {set step 1} {$step <= $count} {incr step} {
            lassign [list $::stepper(commits) [llength $::failed] $shear] commits_before failures_before shear_before
            set converged [static_step $size]
            if {$static(initial_stiffness) ne "" && $static(initial_stiffness) <= 0} {
                return "$::NO_GRAVITY: it has no stiffness left against sway"
            }
            set reason [given_way [format "R = %.5f rad" $drift]]
            if {$reason ne ""} {return $reason}
            if {$::stepper(commits) > $commits_before} {
                set planned [expr {$start + ($target - $start) * $step / $count}]
                set drift [expr {$converged ? double([format %.14f $planned]) : [static_drift]}]
                set shear [static_shear]
                set peak [expr {max($peak, abs($shear))}]
                set weakening [expr {[llength $::failed] > $failures_before || ($::unsettled && [llength $::DEGRADING])}]
                set shedding [expr {$weakening && $size * ($shear - $shear_before) < 0 && $size * $shear_before > 0}]
                write_row $history [format "R = %.5f rad" $drift] $drift $shear
            }

            set here [format "R = %.5f rad, Q = %.1f kN, on the way to R = %g" $drift $shear $target]
            set gain [expr {$shear - $shear_before}]
            if {!$converged && $shedding} {
                return "the frame collapses: its springs lose strength until it cannot stand, at $here"
            }
            if {!$converged} {return "no algorithm or smaller step finds equilibrium beyond $here"}
            if {[llength $::failed] == $failures_before && [static_is_spent $size $shear $gain $peak]} {
                return "the frame collapses: it has no lateral strength left at $here"
            }
        }
        set start $target
    }
    return ""
}

proc base_shear {columns heading} {
    lassign $heading cos sin
    set shear 0.0
    foreach column $columns {set shear [expr {$shear - $cos * [eleForce $column 1] - $sin * [eleForce $column 2]}]}
    return $shear
}

# Along x and y at the plan's origin, and the twist.
proc floor_motion {floor} {
    dict with floor {}
    if {$centre eq ""} {return [list [nodeDisp $node 1] 0.0 0.0]}
    lassign $centre x y
    set twist [nodeDisp $node 6]
    list [expr {[nodeDisp $node 1] + $twist * $y}] [expr {[nodeDisp $node 2] - $twist * $x}] $twist
}

# Its number, or 0.
proc collapsed_storey {floors collapse_drift} {
    set motions [list {0.0 0.0 0.0} {*}[lmap floor $floors {floor_motion $floor}]]
    set heights [list 0.0 {*}[lmap floor $floors {dict get $floor height}]]
    set top 0
    foreach floor $floors {
        incr top
        foreach corner [dict get $floor corners] {
            lassign $corner x y foot
            lassign [lmap own [lindex $motions $top] under [lindex $motions $foot] {expr {$own - $under}}] u v twist
            set limit [expr {$collapse_drift * ([lindex $heights $top] - [lindex $heights $foot])}]
            if {hypot($u - $twist * $y, $v + $twist * $x) > $limit} {return $top}
        }
    }
    return 0
}

# floors run from the lowest; columns are those of the first storey. R and Q are along heading.
proc run_transient {history floors collapse_drift steps dt columns control_dof heading} {
    start_driver time
    set roof_height [dict get [lindex $floors end] height]
    lassign [list [nodeDisp {*}$control_dof] [base_shear $columns $heading] 0.0] origin at_rest time
    puts $history "R_rad,Q_kN,time_s\n0.0,0.0,0.0"
    for {set step 0} {$step < $steps} {incr step} {
        set commits_before $::stepper(commits)
        set converged [advance $dt]
        set reason [given_way [format "%g s" $time]]
        if {$reason ne ""} {return $reason}
        if {$::stepper(commits) > $commits_before} {
            set time [expr {$converged ? double([format %.9f [expr {($step + 1) * $dt}]]) : [getTime]}]
            set drift [expr {([nodeDisp {*}$control_dof] - $origin) / $roof_height}]
            write_row $history [format "%g s" $time] $drift [expr {[base_shear $columns $heading] - $at_rest}] $time
        }

        if {[set storey [collapsed_storey $floors $collapse_drift]]} {
            set passes [format "storey %d passes a drift of %g rad" $storey $collapse_drift]
            return [format "the frame collapses: %s at %g s" $passes $time]
        }
        if {!$converged} {return [format "no algorithm or smaller step finds equilibrium beyond %g s" $time]}
    }
    return ""
}

# Calls run_static or run_transient with the history's file. OpenSees's page for each attempt that fails goes to a log beside it.
proc drive {driver args} {
    set path [file rootname [info script]].csv
    if {[info exists ::HISTORY]} {set path $::HISTORY}
    logFile [file rootname $path].log -noEcho
    set history [open $path w]
    fconfigure $history -buffering line
    set reason [$driver $history {*}$args]
    close $history
    foreach failure [lrange $::failed $::told end] {puts stdout "failed: $failure at the end"}
    puts stdout "Wrote $path"
    if {$reason ne ""} {finish "stopped: $reason"}
}
